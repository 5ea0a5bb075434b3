function tests = test_files()
    tests = localfunctions();
end

function [C, points] = instance()
    [C, points] = deal([[1; 0; 1] / 13, [1; 0; 2] / 22], [2, 2, -2, -2; 3, -3, 3, -3]);
end

function test_moved_files_work_after_a_restart()
    solv = generate_solver(@prob_centred_conics);
    assert(strcmp(solv.name, 'solver_prob_centred_conics'));
    mkdir('new place');
    copyfile(fullfile('solvers', [solv.name, '.m']), 'new place');
    movefile(fullfile('solvers', [solv.name, '.solver']), 'new place');
    call = sprintf('fprintf(''found %%d\\n'', numel(%s(%s)));', solv.name, mat2str(instance()));
    output = run_octave({'addpath(''new place'');', call, 'clear all', call, ...
                         'fprintf(''held %d\n'', rootsmith_mex(''count_handles''));'});
    assert(strcmp(output, sprintf('found 4\nfound 4\nheld 1\n')), '%s', output);
end

function test_generating_again_replaces_the_solver()
    [a, x] = deal(sym('a'), sym('x'));
    for degree = 2:4
        sketch(struct('a', a), struct('x', x), x^degree - a, 'write_to_file', true, 'solver_name', 'nth_roots');
        alias = str2func('solver_nth_roots');
        assert(numel(nth_roots(2)) == degree && numel(alias(2)) == degree);
        assert(numel(nth_roots_standalone(2)) == degree);
    end
end

function test_nothing_is_written_unless_asked()
    generate_solver(@prob_centred_conics, struct('write_to_file', false));
    solv = generate_solver(@prob_centred_conics, struct('stop_after_template', true));
    assert(~exist('solvers', 'dir') && solv.templates{1}.sz > 0);
end

function test_standalone_matlab_needs_no_gateway()
    [C, points] = instance();
    generate_solver(@prob_centred_conics, struct('solver_name', 'conics'));
    output = run_octave({'addpath solvers', sprintf('p = conics_standalone(%s);', mat2str(C, 17)), ...
                         'assert(~exist(''rootsmith_mex''));', 'fprintf(''%.17g '', real([p{:}]));'});
    assert_roots(reshape(sscanf(output, '%f'), 2, []), points);
end

function test_cpp_is_written_and_compiled()
    mkdir('my project');
    cd('my project');
    solv = generate_solver(@prob_three_spheres, struct('solver_name', 'spheres', 'cg_language', 'cpp_eigen'));
    assert(~isempty(strfind(fileread(fullfile('solvers', 'spheres.hpp')), 'Eigen')));
    for squares = {[14, 22, 14], [1, 1, 1]}
        centres = [0, 4, 0; 0, 0, 4; 0, 0, 0];
        [ground, height] = spheres_mex(centres, squares{1});
        [want_ground, want_height] = solv.solve(centres, squares{1});
        assert_roots([vertcat(ground{:}).'; height{:}], [vertcat(want_ground{:}).'; want_height{:}]);
    end
    assert_error(@() spheres_mex(centres, 1), 'rootsmith:shape', 'squares');
    assert_error(@() spheres_mex(sparse(centres), 1:3), 'rootsmith:type', 'centres');

    generate_solver(@prob_centred_conics, struct('solver_name', 'conics', 'cg_language', 'cpp', 'cg_compile_mex', 0));
    assert(isfile(fullfile('solvers', 'conics_mex.cpp')) && ~exist('conics_mex', 'file'));
end

function test_poly_and_solver_files_load()
    lines = {'input a', 'unknown x', 'output y', 'y = [x, 1]', 'equation x^2 == a', ...
             'sample', 'x = randn()', 'a = x^2', 'end'};
    rootsmith.internal.write_text('square.poly', strjoin(lines, newline()));
    solv = generate_solver('square.poly');
    [x, y, info] = solver_square(9);
    assert_roots(x, [3, -3]);
    assert(isequal(y{1}, [x{1}, 1]) && strcmp(info.status, 'ok'));
    stats = benchmark_solver(solv.name, solv, 10);
    assert(stats.failures == 0 && numel(stats.all_res) == 10 && stats.res_mean < -12);

    for file = {'square.poly', fullfile('solvers', 'solver_square.solver')}
        solver = rootsmith.load_solver(file{1});
        assert_roots(getfield(solver.solve(16), 'x'), [4, -4]);
    end
    solver.save('copy.solver');
    generate_solver('copy.solver', struct('solver_name', 'again'));
    assert_roots(again(25), [5, -5]);
    assert_error(@() rootsmith.load_solver('absent.poly'), 'rootsmith:io', 'absent.poly');
    assert_error(@() solver.save(fullfile('absent', 'x.solver')), 'rootsmith:io');
end

function test_examples_run()
    for demo = dir(repository('examples', 'matlab', 'demo_*.m'))'
        eval(demo.name(1:end - 2));
    end
    assert(gap < 1e-8 && stats.failures == 0 && nnz(gaps < 1e-6) >= 99);
    assert_close((magic(4) + eye(4)) * x{1}, (1:4)');
    assert(numel(points) == 4 && numel(representatives) == 2);
end
