function solver = generate_from_class(prob, opt, name)
    % GENERATE_FROM_CLASS  Prints a problem as text, samples it, and has the library generate.
    model = problem_model(prob);
    real_samples = sample_reals(prob);
    model.complex = complex_inputs(prob, opt, real_samples);
    [text, translate] = rootsmith.internal.problem_text(model);
    if ~opt.transform_C_to_Zp && ~isempty(regexp(text, '\<[\d.]+i\>', 'once'))
        error('rootsmith:option', 'The equations hold the imaginary unit: set transform_C_to_Zp.');
    end
    options = library_options(opt, numel(prob.unk_vars), translate);
    options.name = name;
    is_complex = ismember(fieldnames(prob.in_subs)', model.complex);
    if ~isempty(real_samples)
        options.real_instances = cellfun(@(arrays) num2cell(lay_out(arrays, is_complex)), ...
                                         real_samples, 'UniformOutput', false);
    end

    tries = 4;
    for attempt = 1:tries
        % One instance more than is studied, since the library verifies on one that it holds out.
        options.instances = sample_prime_field(prob, options.prime, ...
                                               max(2, options.instance_count) + 1, is_complex);
        try
            solver = rootsmith.internal.run_job(text, class(prob), options, opt.progress);
            return
        catch failure
            if attempt == tries || isempty(strfind(failure.message, 'unlucky prime'))
                rethrow(in_terms_of_classes(failure));
            end
        end
        unlucky = options.prime;
        options.prime = next_prime(unlucky);
        if isequal(opt.progress, true)
            fprintf('  The prime %d is unlucky for this problem: trying %d.\n', unlucky, options.prime);
        end
    end
end

function failure = in_terms_of_classes(failure)
    % The library's advice names statements of problem text.
    notes = {'sample', 'In a class, the sample is rand_arg_zp.'
             'saturate', 'For a class, saturate with the option saturate_mon.'};
    if startsWith(failure.identifier, 'rootsmith:')
        apply = cellfun(@(word) ~isempty(strfind(failure.message, word)), notes(:, 1));
        failure = struct('identifier', failure.identifier, 'stack', failure.stack, ...
                         'message', strjoin([{failure.message}, notes(apply, 2)'], newline()));
    end
end

function samples = sample_reals(prob)
    % Real inputs let the library rank templates by accuracy. A class need not have any.
    symbols = struct2cell(prob.in_subs)';
    samples = cell(1, 24);
    try
        for k = 1:numel(samples)
            in = rootsmith.internal.call_method(prob, 'rand_arg_rl');
            arrays = rootsmith.internal.in_order(in, fieldnames(prob.in_subs)', 'The sample');
            samples{k} = cellfun(@double, arrays, 'UniformOutput', false);
            assert(isequal(cellfun(@numel, arrays), cellfun(@numel, symbols)));
            assert(all(cellfun(@(array) all(isfinite(array(:))), samples{k})));
        end
    catch
        samples = {};
    end
end

function names = complex_inputs(prob, opt, samples)
    inputs = fieldnames(prob.in_subs)';
    names = reshape(cellstr(opt.complex_inputs), 1, []);
    stray = setdiff(names, inputs);
    if ~isempty(stray)
        error('rootsmith:option', 'complex_inputs names %s, which is not among the inputs: %s.', ...
              stray{1}, strjoin(inputs, ', '));
    end
    if ~isempty(samples)
        names = union(names, inputs(~all(cellfun(@isreal, vertcat(samples{:})), 1)));
    end
end

function instances = sample_prime_field(prob, p, count, is_complex)
    rootsmith_mex('options', rootsmith.internal.json(struct('prime', p)));
    instances = cell(1, count);
    for k = 1:count
        try
            [in, out] = rootsmith.internal.call_method(prob, 'rand_arg_zp', p);
        catch failure
            if ~strcmp(failure.identifier, 'rootsmith:undefined')
                rethrow(failure);
            end
            instances = {};
            return
        end
        instances{k}.inputs = num2cell(lay_out(reduce(in, prob.in_subs, p, is_complex), is_complex));
        unknowns = fieldnames(prob.out_subs)';
        if all(isfield(out, unknowns)) && ~any(cellfun(@(name) isempty(out.(name)), unknowns))
            % A root that holds the imaginary unit cannot be handed over, and goes unchecked.
            roots = reduce(out, prob.out_subs, p, true(size(unknowns)));
            if all(cellfun(@isreal, roots))
                instances{k}.unknowns = num2cell(lay_out(roots, false(size(roots))));
            end
        end
    end
end

function arrays = reduce(sample, symbols, p, may_be_complex)
    names = fieldnames(symbols)';
    arrays = rootsmith.internal.in_order(sample, names, 'What rand_arg_zp returns');
    for k = 1:numel(names)
        if numel(arrays{k}) ~= numel(symbols.(names{k}))
            error('rootsmith:shape', 'rand_arg_zp gives %s as %s, but gen_arg_subs as %s.', ...
                  names{k}, rootsmith.internal.shape_text(size(arrays{k})), ...
                  rootsmith.internal.shape_text(size(symbols.(names{k}))));
        end
        if isreal(arrays{k})
            arrays{k} = rootsmith.internal.residues(arrays{k}, p);
        elseif may_be_complex(k)
            arrays{k} = rootsmith.internal.residues(real(arrays{k}), p) + ...
                1i * rootsmith.internal.residues(imag(arrays{k}), p);
        else
            error('rootsmith:type', 'rand_arg_zp gives a complex %s: name it in complex_inputs.', names{k});
        end
    end
end

function numbers = lay_out(arrays, is_complex)
    % The arrays end to end. An entry of a complex one is two numbers.
    for k = 1:numel(arrays)
        parts = [real(arrays{k}(:)), imag(arrays{k}(:))]';
        arrays{k} = reshape(parts(1:1 + is_complex(k), :), 1, []);
    end
    numbers = [arrays{:}];
end

function p = next_prime(p)
    % Large enough to be lucky, small enough for the products that a class forms in doubles,
    % and with a square root of -1.
    p = max(p, 30000) + 1;
    if p > 2^31 - 2^16
        p = p - 2^17;
    end
    while mod(p, 4) ~= 1 || ~isprime(p)
        p = p + 1;
    end
end
