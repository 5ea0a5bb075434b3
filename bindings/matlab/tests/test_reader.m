function tests = test_reader()
    % Expressions as the Symbolic Math Toolbox prints them, read into problem text and solved.
    tests = localfunctions();
end

function solver = read(inputs, unknowns, equations, varargin)
    model = struct('inputs', inputs, 'unknowns', unknowns, 'complex', {{}}, 'equations', {equations}, ...
                   'defined', {varargin(1:2:end)}, 'values', {varargin(2:2:end)});
    solver = rootsmith.generate(rootsmith.internal.problem_text(model));
end

function test_printed_forms()
    inputs = struct('c', {{'c1_1', 'c1_2'; 'c2_1', 'e3'}});
    unknowns = struct('x', {{'x1', 'x11'}});
    solver = read(inputs, unknowns, {'abs(x1)^2 + x11*conj(x11) - (3*c1_1)/4 - 1.0e3/c1_2^2', ...
                                     '- x1 + (x11*e3)/2 == c2_1^(-1) - 100000000000000000001/10^20'});
    found = solver.solve([20, 10; 1, 1.5]);
    assert_roots(squeeze(found.x), [3, -3; 4, -4]);
end

function test_imaginary_unit_and_constants()
    for equation = {'x^2 - a*2i - 2^(1/2)*pi', 'x**2 - 2*I*a - sqrt(2)*pi'}
        solver = read(struct('a', {{'a'}}), struct('x', {{'x'}}), equation);
        found = solver.solve(3, 'roots', 'all');
        assert_roots(found.x, sqrt(6i + sqrt(2) * pi) * [1, -1]);
    end
end

function test_abbreviations_in_any_order()
    solver = read(struct('a', {{'a'}}), struct('x', {{'x'}}), {'x - last'}, ...
                  'last', 'middle + first', 'middle', 'first^2', 'first', 'a + 1');
    found = solver.solve(2);
    assert_close(found.x, 12);
end

function test_names_that_clash()
    inputs = struct('sample', {{'x'}}, 'x', {{'det'}}, 'sqrt', {{'I'}}, 'input', {{'equation'}});
    solver = read(inputs, struct('x', {{'sample'}}), {'sample - x - 2*det - sqrt(I) - output*equation'}, ...
                  'output', '100');
    found = struct2cell(solver.solve(1, 2, 9, 5));
    assert_close(found{1}, 508);
end

function test_faults_are_named()
    [inputs, unknowns] = deal(struct('a', {{'alpha'}}), struct('x', {{'x'}}));
    assert_error(@() read(inputs, unknowns, {'x - alfa'}), 'rootsmith:problem', 'alfa', 'mean alpha');
    assert_error(@() read(inputs, unknowns, {'x - b'}, 'b', 'c + 1', 'c', 'b'), 'rootsmith:problem', 'b, c');
    assert_error(@() read(inputs, struct('x', {{'alpha'}}), {'alpha'}), 'rootsmith:problem', 'alpha appears twice');
end

function test_a_class_whose_sym_only_prints()
    % Like the toolbox's, this copy of sym is on the path first, and gives nothing but plain text.
    copyfile(rootsmith.internal.folder('standins', 'sym'), 'toolbox');
    delete(fullfile('toolbox', '@sym', 'shared_text.m'));
    folders = {fullfile(pwd(), 'toolbox'), rootsmith.internal.folder(), rootsmith.internal.folder('tests', 'classes')};
    output = run_octave({sprintf('addpath(''%s''); ', folders{:}), 'setpath;', ...
                         'assert(~ismethod(sym(1), ''shared_text''));', ...
                         'solv = generate_solver(@prob_three_spheres, struct(''progress'', false));', ...
                         '[~, height] = solv.solve([0, 4, 0; 0, 0, 4; 0, 0, 0], [14, 22, 14]);', ...
                         'fprintf(''%.9g '', sort([height{:}]));'});
    assert(strcmp(output, '-3 3 '), '%s', output);
end
