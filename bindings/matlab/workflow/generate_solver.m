function [solv, opt] = generate_solver(prob_fn, opt)
    % GENERATE_SOLVER  Generates a solver, and writes it to the folder solvers.
    %   [solv, opt] = generate_solver(prob_fn, opt)
    %
    %   prob_fn is a handle that returns a problem; or a problem, a .poly file, a .solver file or
    %   the name of a built-in problem. opt comes from default_options. Ctrl-C cancels.
    %
    %   solv has name, prob, opt, n_sol, n_vars, n_eqs, basis and templates, and also solve (a
    %   handle to the solver), solver (a rootsmith.Solver) and report. The solver is called as
    %   solv.name, or as ['solver_' solv.name].
    %
    %   See also PROBLEM, DEFAULT_OPTIONS, BENCHMARK_SOLVER.
    if nargin < 2
        opt = struct();
    end
    opt = default_options(opt);
    report_unknown_options(opt);
    prints = isequal(opt.progress, true);

    if ischar(prob_fn) || isstring(prob_fn)
        prob = [];
        solver = from_source(char(prob_fn), opt);
        name = solver_name(opt, solver.name);
    else
        prob = make_problem(prob_fn);
        name = solver_name(opt, class(prob));
        if prints
            fprintf('Generating %s\n', name);
        end
        solver = generate_from_class(prob, opt, name);
    end

    roots = 'real';
    if strcmpi(opt.eigen_solver, 'default')
        roots = 'all';
    end
    report = solver.report();
    solv = struct('name', name, 'prob', {prob}, 'opt', opt, 'n_sol', report.roots, ...
                  'n_vars', numel(report.unknowns), 'n_eqs', report.equations, ...
                  'basis', {report.basis(:)'}, 'templates', {templates(report, opt)}, ...
                  'solve', solver.as_function('roots', roots), 'solver', solver, 'report', report);
    if prints
        disp(solver);
    end
    if opt.write_to_file && ~opt.stop_after_template
        files = write_solver(solver, name, roots, opt);
        if prints
            fprintf('Wrote %s\n', files{:});
        end
    end
end

function solver = from_source(source, opt)
    options = library_options(opt, NaN, @(texts) texts);
    if endsWith(source, '.solver')
        solver = rootsmith.load_solver(source);
    else
        options.progress = opt.progress;
        solver = rootsmith.generate(source, options);
    end
end

function name = solver_name(opt, stem)
    name = char(opt.solver_name);
    if isempty(name)
        name = ['solver_', regexprep(stem, {'^solver_(?=.)', '\W'}, {'', '_'})];
    elseif ~isvarname(name)
        error('rootsmith:option', 'solver_name must be a function''s name, and ''%s'' is not.', name);
    end
end

function list = templates(report, opt)
    % The chosen template comes first.
    list = report.candidates;
    if isstruct(list)
        list = num2cell(list);
    end
    others = list(cellfun(@(candidate) ~strcmp(candidate.outcome, 'chosen'), list));
    list = {report};
    if opt.build_all_templates
        list = [list, others(:)'];
    end
    list = cellfun(@template, list, 'UniformOutput', false);
end

function t = template(found)
    t = struct('action', found.action, 'basis', {found.basis(:)'}, 'sz', found.template.rows, ...
               'C_sz', [found.template.rows, found.template.cols], ...
               'dense_sz', [found.dense.rows, found.dense.cols]);
end
