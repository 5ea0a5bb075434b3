function tests = test_classes()
    tests = localfunctions();
end

function solv = generate_and_benchmark(maker, roots)
    solv = generate_solver(maker, struct('write_to_file', false));
    stats = benchmark_solver(solv.solve, maker, 20);
    assert(solv.n_sol == roots, 'There are %d roots.', solv.n_sol);
    assert(stats.failures == 0 && stats.res_median < -10 && max(stats.all_res) < 1e-5);
end

function test_properties_and_nested_abbreviations()
    solv = generate_and_benchmark(@prob_three_spheres, 2);
    [ground, height] = solv.solve([0, 4, 0; 0, 0, 4; 0, 0, 0], [14, 22, 14]);
    assert(isequal(size(ground), [1, 2]) && isequal(size(ground{1}), [1, 2]) && solv.prob.N == 3);
    assert_roots([vertcat(ground{:})'; height{:}], [1, 1; 2, 2; 3, -3]);
    assert(strcmp(char(solv.prob.unk_vars), '[x, y, h]') && numel(solv.prob.kwn_vars) == 12);
end

function test_dependent_inputs_and_single_results()
    generate_and_benchmark(@prob_conjugation, 2);
end

function test_null_spaces_and_unreduced_samples()
    generate_and_benchmark(@prob_raw_five_point, 10);
end

function test_config_without_a_constructor()
    config.size = 2;
    direct = prob_linear(config);
    assert(isequal(direct.config, struct('size', 2, 'rand_seed', 23)));
    wrapped = prob_linear(struct('size', ...
                                 3));
    assert(numel(wrapped.unk_vars) == 3);
    eval_file({'one = prob_linear(struct(''size'', 1)); two = prob_linear(struct(''size'', 2));', ...
               'assert(one.config.size == 1 && two.config.size == 2);'});
    if rootsmith.internal.is_octave()
        assert_error(@() generate_solver(@() {prob_linear(config), prob_linear()}), 'rootsmith:argument', 'config');
    end
    generate_and_benchmark(@() prob_linear(struct('size', 3, 'rand_seed', 5)), 1);
end

function eval_file(lines)
    rootsmith.internal.write_text('two_statements.m', sprintf('%s\n', lines{:}));
    run('two_statements.m');
end

function test_the_seed_fixes_the_samples()
    draws = {};
    for seed = [4, 4, 5]
        prob = prob_linear(struct('size', 2, 'rand_seed', seed));
        draws{end + 1} = {rand(), zp_rand_unit(3, 30097), prob.rand_arg_rl()}; %#ok<AGROW>
    end
    assert(isequal(draws{1}, draws{2}) && ~isequal(draws{1}{2}, draws{3}{2}));
end

function test_the_same_instance_every_time()
    [c, x] = deal(sym('c', [2, 3]), sym('x', [1, 2]));
    equations = [c(1, :) * [x(1)^2; prod(x); 1], c(2, :) * [x(2)^2; prod(x); 1]];
    % Entries that are equal or zero in the sample are not so in general.
    for special = {[1, 1, -3; 1, 2, -8], [1, 0, -1; 1, 0, -4]}
        fixed = @(p) deal(struct('c', special{1}), struct('x', [1, 2]));
        solv = sketch(struct('c', c), struct('x', x), equations, 'zp', fixed);
        roots = solv.solve([2, 5, -78; 7, -3, -76]);
        assert(numel(roots) == 4);
        for root = roots
            [a, b] = deal(root{1}(1), root{1}(2));
            assert_close([2 * a^2 + 5 * a * b, 7 * b^2 - 3 * a * b], [78, 76]);
        end
    end
end

function test_a_matrix_as_output_and_a_cayley_transform()
    [v, a, b] = deal(sym('v', [3, 1]), sym('a', 3), sym('b', [3, 1]));
    R = (eye(3) - skew(v)) \ (eye(3) + skew(v));
    solv = sketch(struct('a', a, 'b', b), struct('v', v), numden(simplify(sum(a .* R).' - b)));
    [v0, a0] = deal([0.3; -0.2; 0.5], randn(3));
    found = solv.solve(a0, sum(a0 .* ((eye(3) - skew(v0)) \ (eye(3) + skew(v0)))));
    assert(solv.n_sol == 8 && min(cellfun(@(root) norm(root - v0), found)) < 1e-9);

    [X, S] = deal(sym('x', 2), sym('s', 2));
    solv = sketch(struct('S', S), struct('X', X), X * X - S);
    found = solv.solve([1, 2; 0.5, 3]^2);
    assert(numel(found) == 4 && min(cellfun(@(root) norm(root - [1, 2; 0.5, 3]), found)) < 1e-9);
end

function test_equations_from_derivatives_and_coefficients()
    [t, p, c] = deal(sym('t'), sym('p', [2, 1]), sym('c', [2, 1]));
    factors = coeffs((t - p(1)) * (t - p(2)) - t^2 - c.' * [t; 1], t);
    solv = sketch(struct('c', c), struct('p', p), factors);
    assert_roots(solv.solve([-5, 6]), [2, 3; 3, 2]);
    solv = sketch(struct('c', c), struct('t', t), diff(t^3 / 3 + c.' * [t^2 / 2; t], t));
    assert_roots(solv.solve([-5, 6]), [2, 3]);
end

function test_complex_numbers()
    [a, z] = deal(sym('a'), sym('z'));
    solv = sketch(struct('a', a), struct('z', z), z^2 - 2i * a);
    assert_roots(solv.solve(1), [1 + 1i, -1 - 1i]);
    assert_error(@() solv.solve(1i), 'rootsmith:type', 'complex_inputs');
    assert_error(@() sketch(struct('a', a), struct('z', z), z - 1i * a, 'transform_C_to_Zp', 0), ...
                 'rootsmith:option', 'imaginary unit');
    solv = sketch(struct('a', a), struct('z', z), z^2 - a, 'complex_inputs', 'a');
    assert_roots(solv.solve(3 + 4i), [2 + 1i, -2 - 1i]);
    solv = sketch(struct('a', a), struct('z', z), z^2 - a, 'zp', @(p) deal(struct('a', randi(p - 1)), []), ...
                  'rl', @() deal(struct('a', randn() + 1i), []));
    assert_roots(solv.solve(3 + 4i), [2 + 1i, -2 - 1i]);
    gaussian = @(p) deal(struct('a', sym(3 + 4i)), struct('z', 2 + 1i));
    solv = sketch(struct('a', a), struct('z', z), z^2 - a, 'zp', gaussian, 'complex_inputs', {'a'});
    assert_roots(solv.solve(2i), [1 + 1i, -1 - 1i]);
    assert_error(@() sketch(struct('a', a), struct('z', z), z^2 - a, 'zp', gaussian), 'rootsmith:type');
end

function test_jacobians()
    prob = prob_three_spheres();
    [by_input, by_output] = prob.gen_diff_eqs();
    assert(isequal(by_input.squares, -eye(3)) && isequal(size(by_input.centres), [3, 9]));
    assert(isequal(by_output.height, 2 * (sym('h') - prob.centres(3, :).')));
    assert(isequal(by_input.centres(1, 1), 2 * (prob.centres(1) - sym('x'))));
end

function test_faults_of_a_class_are_named()
    [a, x] = deal(sym('a', [2, 1]), sym('x'));
    [in, out, equation] = deal(struct('a', a), struct('x', x), a(1) * x - a(2));
    with_sample = @(in_zp, out_zp) sketch(in, out, equation, 'zp', @(p) deal(in_zp, out_zp));
    assert_error(@() with_sample(struct('a', [2; 6]), struct('x', 4)), 'rootsmith:problem', 'equation 1');
    assert_error(@() with_sample(struct('b', [2; 6]), []), 'rootsmith:argument', 'rand_arg_zp', 'a is missing');
    assert_error(@() with_sample(struct('a', 1:3), []), 'rootsmith:shape', '1x3', '2x1');
    assert_error(@() sketch(in, out, equation + sym('a3')), 'rootsmith:problem', 'a3');
    assert_error(@() sketch(in, out, sin(x) - a(1)), 'rootsmith:syntax', 'sin(x)');
    assert_error(@() sketch(in, out, x - a), 'rootsmith:problem', 'independent inputs', 'rand_arg_zp');
    assert_error(@() sketch(in, struct('x', [x, sym('y')]), x * sym('y') - a(1)), 'rootsmith:problem', ...
                 'infinitely many', 'saturate_mon');
    assert_error(@() sketch(in, struct('x', x^2), equation), 'rootsmith:problem', 'x^2');
    assert_error(@() sketch(in, out, sym([])), 'rootsmith:problem', 'gen_eqs_sym');
    if rootsmith.internal.is_octave()
        assert_error(@() sketch(in, out, equation, 'zp', @assign_into_doubles), 'rootsmith:sym:octave', 'sym([])');
    end
    assert_error(@() generate_solver(@() 3), 'rootsmith:argument', 'double');
    assert_error(@() generate_solver(@problem), 'rootsmith:undefined', 'gen_eqs_sym');
end

function [in, out] = assign_into_doubles(p)
    [in.a, out] = deal([1; 2], []);
    in.a(1) = zp_inv(2, p);
end

function test_a_coefficient_that_the_prime_divides()
    [a, x] = deal(sym('a'), sym('x'));
    solv = sketch(struct('a', a), struct('x', x), 30097 * x^2 + x - a, ...
                  'zp', @(p) deal(struct('a', randi(p)), []));
    assert_roots(solv.solve(30098), [1, -30098 / 30097]);
end

function test_unusual_arguments_and_equations()
    [a, x] = deal(sym('a', [1, 1, 2]), sym('i'));
    in = struct('unused', sym('pad', [2, 2]), 'a', a);
    solv = sketch(in, struct('x', x), [0; x^2 - a(2); x - x; 2 * (x^2 - a(2))], ...
                  'rl', @() deal(struct('first', eye(2), 'second', cat(3, 0, 9)), struct('root', 3)));
    assert_roots(solv.solve(eye(2), cat(3, 0, 4)), [2, -2]);
    assert(getfield(benchmark_solver(solv.solve, solv, 2), 'res_median') < -14);
    solv = sketch(struct(), struct('x', x), x^2 - 0.25);
    assert_roots(solv.solve(), [0.5, -0.5]);
end
