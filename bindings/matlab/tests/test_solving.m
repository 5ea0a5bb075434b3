function tests = test_solving()
    tests = localfunctions();
end

function solver = circle()
    solver = rootsmith.generate({'input r, line(3)', 'unknown x(2)', 'output M', 'M = x * [1, 2, 3]', ...
                                 'equation dot(x, x) == r^2', 'equation dot(line, [x; 1])'});
end

function test_a_batch_agrees_with_single_calls()
    solver = circle();
    solve = solver.as_function('roots', 'real');
    [radii, lines] = deal(0.1 + rand(1, 37), randn(3, 37));
    [x, M, info] = solve(radii, lines);
    [values, same_info] = solver.solve(struct('line', reshape(lines, 3, 1, []), 'r', radii'), 'threads', 2);
    assert(isequaln(info, same_info) && isequal(size(values.M), [2, 3, 2, 37]) && isequal(size(x), [37, 2]));
    assert(isequal(unique(info.counts)', [0, 2]) && all(strcmp(info.status, 'ok')));
    for b = 1:37
        found = 1:info.counts(b);
        assert_roots(solve(radii(b), lines(:, b)), [x{b, :}]);
        assert(isequal(reshape([M{b, :}], 2, 3, []), values.M(:, :, found, b)));
        assert(all(info.residuals(b, found) < 1e-12) && all(info.multiplicities(b, found) == 1));
        assert(nnz(isnan(values.x(:, :, b))) == 4 - 2 * info.counts(b));
    end
end

function test_shared_inputs_and_empty_batches()
    solver = circle();
    values = solver.solve([5, 1], [1, 0, -3], 'roots', 'all');
    assert_roots(values.x(:, :, 1), [3, 3; 4, -4]);
    assert_roots(values.x(:, :, 2), [3, 3; sqrt(-8), -sqrt(-8)]);
    [values, info] = solver.solve(5, zeros(3, 0));
    assert(isempty(values.x) && isempty(info.counts));
end

function test_any_numeric_type_is_taken()
    solver = circle();
    solve = solver.as_function();
    for convert = {@single, @int8, @sparse, @sym}
        assert_roots(solve(convert{1}(5), convert{1}([1; 0; -3])), [3, 3; 4, -4]);
    end
    assert_roots(solve(true, [true; false; false]), [0, 0; 1, -1]);
end

function test_wrong_calls_are_errors()
    solver = circle();
    solve = solver.as_function();
    assert_error(@() solve(5), 'rootsmith:argument', 'r, line');
    assert_error(@() solve(5, [1, 2; 3, 4]), 'rootsmith:shape', 'line', '3x1', '2x2');
    assert_error(@() solve([], ones(3, 1)), 'rootsmith:shape');
    assert_error(@() solve(5, ones(3, 1, 2, 2)), 'rootsmith:shape');
    assert_error(@() solve(1:2, ones(3, 5)), 'rootsmith:shape', '5 instances');
    for value = {'abc', {1, 2, 3}, struct('a', {1, 2, 3}), @sin, solver, [1i; 2; 3], sparse([1i; 2; 3])}
        assert_error(@() solve(5, value{1}), 'rootsmith:type', 'line');
    end
    assert_error(@() solver.solve(struct('r', 5)), 'rootsmith:argument', 'line is missing');
    assert_error(@() solver.solve(5, 1:3, 'root', 'all'), 'rootsmith:option', '''roots''');
    assert_error(@() solver.solve(5, 1:3, 'roots', 'some'), 'rootsmith:option');
    assert_error(@() solver.emit('cobol'), 'rootsmith:');
    assert_error(@() rootsmith.generate('relpose_5pts'), 'rootsmith:argument', 'relpose_5pt');
end

function test_no_argument_crashes_the_gateway()
    [job, solver] = raw_handles();
    values = {[], 0, -1, 7, 0.5, NaN, 1e300, 1i, 'x', '', ['a'; 'b'], char([65, 0]), {}, struct(), @sin, ...
              sparse(1), sparse(2, 2), int8(7), true, ones(2, 2, 2), zeros(0, 3), sym('x'), job, solver};
    commands = {'solve_to_cells', 'solve_to_arrays', 'exact', 'problem', 'options', 'wait', 'describe', 'emit', ...
                'arrays', 'sample', 'load', 'zp_inverse', 'zp_sqrt', 'zp_rref', 'zp_null', 'zp_unit', 'nothing', 3};
    refused = 0;
    for trial = 1:3000
        given = values(randi(numel(values), 1, randi(7) - 1));
        if rand() < 0.3
            given = [{solver, 1, 1, 1}, given];
        end
        try
            [results{1:randi(3)}] = rootsmith_mex(commands{randi(numel(commands))}, given{:}); %#ok<NASGU>
        catch failure
            assert(startsWith(failure.identifier, 'rootsmith:'), '%s', failure.message);
            refused = refused + 1;
        end
    end
    assert(refused > 2000);
    assert_roots(rootsmith_mex('solve_to_cells', solver, 0, 1, 1, 4), [2, -2]);
    rootsmith_mex('free', solver);
end

function [job, solver] = raw_handles()
    job = rootsmith_mex('start', sprintf('input a\nunknown x\nequation x^2 == a'), '', '{}');
    solver = rootsmith_mex('finish', job);
end

function test_handles_are_freed_and_then_refused()
    before = rootsmith_mex('count_handles');
    [job, id] = raw_handles();
    assert_error(@() rootsmith_mex('finish', job), 'rootsmith:handle');
    assert_error(@() rootsmith_mex('finish', id), 'rootsmith:handle');
    solver = rootsmith.Solver(id);
    solve = solver.as_function();
    clear solver;
    assert_roots(solve(4), [2, -2]);
    clear solve;
    assert(rootsmith_mex('count_handles') == before && mislocked('rootsmith_mex'));
    assert_error(@() rootsmith_mex('solve_to_cells', id, 0, 1, 1, 4), 'rootsmith:handle');
end

function lines = slow_problem()
    lines = {'input C(8, 45)', 'unknown x(8)', 'equation C * monomials(x, 2)'};
end

function test_progress_can_cancel()
    before = rootsmith_mex('count_handles');
    assert_error(@() rootsmith.generate(slow_problem(), 'progress', @(~, ~) error('test:enough', 'Enough.')), ...
                 'test:enough');
    assert(rootsmith_mex('count_handles') == before);
end

function test_a_built_in_problem_shows_progress_and_benchmarks()
    printed = evalc('solv = generate_solver(''relpose_5pt'', struct(''write_to_file'', false));');
    assert(~isempty(regexp(printed, '\d s  \w', 'once')), '%s', printed);
    stats = benchmark_solver(solv.solve, solv, 20);
    assert(stats.failures == 0 && stats.res_median < -12);
end

function test_ctrl_c_cancels()
    % The child interrupts itself from its progress function, once the job has started.
    rootsmith.internal.write_text('slow.poly', strjoin(slow_problem(), newline()));
    output = run_octave({sprintf('run(''%s'');', rootsmith.internal.folder('setpath.m')), ...
                         'unwind_protect', ...
                         'rootsmith.generate(''slow.poly'', ''progress'', @(~, ~) kill(getpid(), 2));', ...
                         'disp(''not interrupted'');', ...
                         'unwind_protect_cleanup', ...
                         'fprintf(''held %d\n'', rootsmith_mex(''count_handles''));', ...
                         'end_unwind_protect'});
    assert(strcmp(strtrim(output), 'held 0'), '%s', output);
end

function test_interleaved_complex_numbers()
    % The gateway is built again, beside links to the library, in the other layout.
    mkdir('build');
    system(sprintf('ln -s "%s"/librootsmith.* build', rootsmith.internal.build_folder()));
    output = run_octave({sprintf('addpath(''%s'');', rootsmith.internal.folder()), 'rootsmith.build(''-R2018a'');', ...
                         'text = {''input complex a(2)'', ''unknown x'', ''equation a(1) * x == a(2)''};', ...
                         's = rootsmith.generate(text);', ...
                         'f = s.as_function(); x = f([2, 1i; 4 + 6i, 3]); v = s.solve([2; 8], ''roots'', ''all'');', ...
                         'fprintf(''%.6g '', real([x{:}, v.x]), imag([x{:}]));'}, ...
                        sprintf('ROOTSMITH_BUILD="%s" timeout 300', fullfile(pwd(), 'build')));
    assert_close(sscanf(output, '%f')', [2, 0, 4, 3, -3]);
end

function test_benchmark_counts_failures_and_ignores_sign()
    prob = prob_linear(struct('size', 2));
    state = rand('state');
    stats = benchmark_solver(@(A, b) {-(A \ b) + [0; 1e-3], [9; 9]}, prob, 7, 1);
    assert_close([stats.res_mean, stats.res_median, stats.res_mode], [-3, -3, -3], 1e-6);
    assert(stats.failures == 0 && numel(stats.time_taken) == 7 && isequal(state, rand('state')));
    assert(getfield(benchmark_solver(@(A, b) cell(1, 0), prob), 'failures') == 10);
    assert(getfield(benchmark_solver(@(A, b) error('test:broken', 'Broken.'), prob, 3), 'failures') == 3);
end

function test_benchmark_plots()
    try
        close(get(axes('Parent', figure('Visible', 'off')), 'Parent'));
    catch
        error('test:skip', 'no axes can be drawn: Octave needs gnuplot-nox and fonts-freefont-otf');
    end
    benchmark_solver(@(A, b) {A \ b}, prob_linear(struct('size', 2)), 30, 'plot', 'errors.svg');
    assert(~isempty(strfind(fileread('errors.svg'), 'distance to the true root')));
end
