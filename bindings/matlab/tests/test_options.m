function tests = test_options()
    tests = localfunctions();
end

function solv = conics(varargin)
    [c, v] = deal(sym('c', [2, 6]), [sym('x'); sym('y')]);
    terms = [1; v; v(1)^2; prod(v); v(2)^2];
    solv = sketch(struct('c', c), struct('v', v), c * terms, varargin{:});
end

function solv = solves_conics(varargin)
    solv = conics(varargin{:});
    assert_roots(solv.solve([-13, 0, 0, 1, 0, 1; -6, 0, 0, 0, 1, 0]), [2, 3, -2, -3; 3, 2, -3, -2]);
end

function solv = centred(varargin)
    solv = generate_solver(@prob_centred_conics, struct('write_to_file', false, varargin{:}));
end

function test_defaults_fill_gaps()
    opt = default_options(struct('prime_field', 101, 'actmon', 2, 'use_sym', [], 'mine', 1));
    assert(opt.prime_field == 101 && opt.actmon == 2 && opt.use_sym && opt.mine == 1);
    assert(getfield(default_options(), 'prime_field') == 30097);
end

function test_every_switch_gives_the_same_roots()
    defaults = default_options();
    for name = fieldnames(defaults)'
        if islogical(defaults.(name{1})) && ~strcmp(name{1}, 'write_to_file')
            solves_conics(name{1}, double(~defaults.(name{1})));
        end
    end
end

function test_every_choice_gives_the_same_roots()
    for pair = {'linear_solver', 'qr'; 'linear_solver', 'pinv'; 'M2_monomial_ordering', 'GLex'; ...
                'M2_monomial_ordering', 'Lex'; 'M2_weights', [1, 2]; 'M2_weights', '{3,1}'; ...
                'variable_order', [2, 1]; 'integer_expansions', 4; 'M2_path', '/nowhere'; 'objective', 'size'}'
        solves_conics(pair{:});
    end
    for method = {'danilevsky', 'danilevsky_piv', 'la_budde', 'krylov'}
        solv = solves_conics('eigen_solver', 'sturm', 'charpoly_method', method{1});
        assert(strcmp(solv.report.route, 'danilevsky') == startsWith(method{1}, 'dan'));
    end
end

function test_real_or_all_roots()
    for pair = {'default', 4; 'eigs_only', 2; 'sturm', 2}'
        solv = conics('eigen_solver', pair{1});
        roots = solv.solve([-2, 0, 0, 1, 0, 1; 0, 0, -1, 1, 0, 0]);
        assert(numel(roots) == pair{2} && nnz(cellfun(@isreal, roots)) == 2);
    end
end

function test_field()
    [a, x] = deal(sym('a'), sym('x'));
    solv = sketch(struct('a', a), struct('x', x), x^2 - a, 'prime_field', 65537, 'integer_expansions', 5, ...
                  'zp', @logged_sample);
    assert(solv.report.primes(1) == 65537 && isequal(load('primes.txt'), repmat(65537, 6, 1)));
    assert_error(@() conics('prime_field', 100), 'rootsmith:option', 'prime');
end

function [in, out] = logged_sample(p)
    file = fopen('primes.txt', 'a');
    fprintf(file, '%d\n', p);
    fclose(file);
    [in, out] = deal(struct('a', randi(p - 1)), []);
end

function test_action_and_basis()
    for action = {2, [0; 1], [0, 1], sym('y'), 'y', 'v(2)'}
        solv = solves_conics('actmon', action{1});
        assert(strcmp(solv.templates{1}.action, 'v(2)'));
    end
    for basis = {[0, 1, 0, 1; 0, 0, 1, 1], [1, sym('x'), sym('y'), sym('x') * sym('y')]}
        solv = solves_conics('custom_basis', basis{1}, 'extra_reducible', [0; 3]);
        assert(isequal(sort(solv.basis), {'1', 'v(1)', 'v(1)*v(2)', 'v(2)'}));
    end
    solv = solves_conics('build_all_templates', true);
    assert(all(ismember({'v(1)', 'v(2)'}, cellfun(@(t) t.action, solv.templates, 'UniformOutput', false))));
    assert_error(@() conics('actmon', 3), 'rootsmith:option', 'actmon');
end

function test_saturation_and_the_zero_root()
    [a, x, y] = deal(sym('a', [2, 1]), sym('x'), sym('y'));
    [in, out] = deal(struct('a', a), struct('v', [x; y]));
    for monomial = {x, 1, [1; 0]}
        solv = sketch(in, out, x * [x + y - a(1), y^2 - a(2)], 'saturate_mon', monomial{1});
        assert_roots(solv.solve([5, 4]), [3, 7; 2, -2]);
    end
    solv = sketch(in, out, [x^2 - a(1) * x, y - a(2) * x], 'remove_zero_sol', true);
    assert_roots(solv.solve([5, 4]), [5; 20]);
end

function test_symmetry()
    C = [[1; 0; 1] / 13, [1; 0; 2] / 22];
    cases = {{}, 2, 4; {'use_sym', 0}, 4, 4; {'find_sym', 0}, 4, 4; {'one_per_orbit', 1}, 2, 2; ...
             {'find_sym', 0, 'sym_cc', [1; 1], 'sym_pp', 2, 'sym_rem', 0, 'sym_max_action_deg', 2}, 2, 4};
    for row = cases'
        solv = centred(row{1}{:});
        assert(numel(solv.basis) == row{2} && numel(solv.solve(C)) == row{3});
    end
    assert_error(@() centred('sym_cc', [1; 0], 'sym_pp', 2), 'rootsmith:');
    assert_error(@() centred('sym_cc', [1; 1]), 'rootsmith:option', 'sym_pp');

    [a, x] = deal(sym('a', [2, 1]), sym('x'));
    sextic = @(varargin) sketch(struct('a', a), struct('x', x), x^6 + a(1) * x^3 + a(2), varargin{:});
    assert(numel(getfield(sextic(), 'basis')) == 2 && numel(getfield(sextic('sym_max_p', 2), 'basis')) == 6);
end

function test_wrong_options_are_named()
    lastwarn('');
    solves_conics('find_upper_triangular', true);
    [message, identifier] = lastwarn();
    assert(strcmp(identifier, 'rootsmith:option:unknown') && ~isempty(strfind(message, '''find_upper_trianglar''')));
    assert_error(@() conics('eigen_solver', 'magic'), 'rootsmith:option', 'eigen_solver', 'sturm');
    assert_error(@() conics('use_sym', 'yes'), 'rootsmith:option', 'use_sym');
    assert_error(@() conics('solver_name', '../up'), 'rootsmith:option', 'solver_name');
    assert_error(@() conics('max_roots', 3), 'rootsmith:limit', 'max_roots');
end
