function result = benchmark_solver(fn, prob, iters, varargin)
    % BENCHMARK_SOLVER  Solves sampled instances, and measures the distance to their planted roots.
    %   result = benchmark_solver(fn, prob, iters)
    %   result = benchmark_solver(fn, prob, iters, 'plot', true)
    %
    %   fn is the solver's handle or name. prob is a problem, a handle that returns one, the solv of
    %   generate_solver, or a rootsmith.Solver whose problem has a sample block. iters is 10 by
    %   default. 'plot' draws the histogram of the errors, and saves it if given a file name.
    %
    %   all_res      the distance from the truth to the nearest root, up to sign; and up to scale for
    %                an output of problem text with several entries, as in `rootsmith bench`
    %   failures     the instances that raised an error or had no root; all_res leaves them out
    %   time_taken   the seconds of each call
    %   res_mean, res_median, res_mode   of log10(all_res), with zero counted as 1e-17
    if nargin < 3
        iters = 10;
    end
    if mod(numel(varargin), 2) == 1 && ~ischar(varargin{1})
        varargin(1) = [];  % GAPS takes a fourth argument, which it never reads.
    end
    options = rootsmith.internal.named_values(varargin, struct('plot', false));
    if ~isa(fn, 'function_handle')
        fn = str2func(char(fn));
    end
    [draw, input_names, output_names, scale_free] = sampler(prob);
    state = rng();
    restore = onCleanup(@() rng(state));

    [distances, seconds] = deal(NaN(1, iters));
    warned = false;
    for k = 1:iters
        [in, out] = draw(k);
        inputs = rootsmith.internal.in_order(in, input_names, 'The sampled inputs');
        roots = cell(size(output_names));
        try
            started = tic();
            [roots{:}] = fn(inputs{:});
            seconds(k) = toc(started);
        catch failure
            if ~warned
                warning('rootsmith:benchmark', 'Instance %d failed: %s', k, failure.message);
            end
            warned = true;
            continue
        end
        distances(k) = distance(roots, out, output_names, scale_free);
    end

    result.all_res = distances(~isnan(distances));
    result.failures = iters - numel(result.all_res);
    result.time_taken = seconds(~isnan(seconds));
    exponents = log10(max(result.all_res, 1e-17));
    [result.res_mean, result.res_median, result.res_mode] = deal(NaN);
    if ~isempty(exponents)
        result.res_mean = mean(exponents);
        result.res_median = median(exponents);
        result.res_mode = mode(round(4 * exponents)) / 4;
    end
    fprintf('%d instances, %d failures, median error %.2g\n', ...
            iters, result.failures, 10^result.res_median);
    if ~isequal(options.plot, false) && ~isempty(exponents)
        plot_errors(exponents, result, options.plot);
    end
end

function [draw, input_names, output_names, scale_free] = sampler(source)
    if isstruct(source) && isfield(source, 'prob') && ~isempty(source.prob)
        source = source.prob;
    elseif isstruct(source) && isfield(source, 'solver')
        source = source.solver;
    end
    if isa(source, 'rootsmith.Solver')
        [inputs, outputs] = deal(source.inputs, source.outputs);
        [input_names, output_names] = deal({inputs.name}, {outputs.name});
        draw = @(seed) source.sample(seed);
        scale_free = strcmp({outputs.role}, 'output') & cellfun(@prod, {outputs.size}) > 1;
    else
        prob = make_problem(source);
        [input_names, output_names] = deal(fieldnames(prob.in_subs)', fieldnames(prob.out_subs)');
        draw = @(seed) draw_from_class(prob, seed);
        scale_free = false(size(output_names));
    end
end

function [in, out] = draw_from_class(prob, seed)
    rng(seed);
    [in, out] = rootsmith.internal.call_method(prob, 'rand_arg_rl');
    in = renamed(in, fieldnames(prob.in_subs));
    out = renamed(out, fieldnames(prob.out_subs));
end

function fields = renamed(fields, names)
    % Fields under other names are matched by position.
    if numel(fieldnames(fields)) == numel(names) && ~all(isfield(fields, names))
        fields = cell2struct(struct2cell(fields), names, 1);
    end
end

function least = distance(roots, out, names, scale_free)
    % Over the entries that the sample plants. NaN where there is no root.
    [found, truth] = deal(cell(numel(names), 1));
    for k = find(isfield(out, names))
        truth{k} = reshape(double(out.(names{k})), [], 1);
        columns = cellfun(@(root) root(:), roots{k}, 'UniformOutput', false);
        found{k} = reshape([columns{:}], numel(truth{k}), []);
        if scale_free(k) && any(truth{k})
            found{k} = found{k} .* sign(found{k}' * truth{k}).' * norm(truth{k}) ./ vecnorm(found{k}, 2, 1);
        end
    end
    [found, truth] = deal(vertcat(found{:}), vertcat(truth{:}));
    planted = ~isnan(truth);
    if ~any(planted)
        error('rootsmith:benchmark', 'The sample plants no root, so there is nothing to measure.');
    end
    gaps = [found(planted, :), -found(planted, :)] - truth(planted);
    least = min([sqrt(sum(abs(gaps).^2, 1)), NaN]);
end

function plot_errors(exponents, result, destination)
    centres = floor(min(exponents)) - 0.5:0.25:ceil(max(exponents)) + 0.5;
    counts = accumarray(1 + round(4 * (exponents(:) - centres(1))), 1, [numel(centres), 1]);
    to_file = ~islogical(destination) && ~isnumeric(destination);
    visibility = {'on', 'off'};
    window = figure('Visible', visibility{1 + to_file});
    bar(centres, counts, 1);
    xlabel('log_{10} distance to the true root');
    ylabel('instances');
    title(sprintf('Median %.1f, %d failures, %.0f microseconds a call', ...
                  result.res_median, result.failures, 1e6 * median(result.time_taken)));
    if to_file
        closing = onCleanup(@() close(window));
        saveas(window, char(destination));
    end
end
