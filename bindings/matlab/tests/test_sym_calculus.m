function tests = test_sym_calculus()
    tests = localfunctions();
end

function test_identities()
    [x, y] = deal(sym('x'), sym('y'));
    assert(isequal((x + y)^2, x^2 + 2 * x * y + y^2) && ~isequal((x + y)^2, x^2 + y^2));
    assert(isequal(logical([x * y, x] == [y * x, y]), [true, false]) && x ~= y);
    assert(strcmp(char(expand((x + 1)^2 - x * (x + 2))), '1'));
    assert(isequal(simplify(x / y), x / y) && isequal(rhs(x == y + 1), y + 1));
    assert(isequal(adjoint([x, y; 1, 2]), [2, -y; -1, x]));
    assert(isequal(setdiff([y, x, x * y], y * x), [x, y]) && ismember(x, [y, x]));
end

function test_subs()
    [x, y] = deal(sym('x'), sym('y'));
    f = x^2 - y;
    assert(isequal(subs(f, [x, y], [y, x]), y^2 - x));
    assert(isequal(subs(f, 'y', 1), x^2 - 1) && isequal(subs(f, 3), 9 - y));
    assert(subs(f, struct('x', 2, 'y', 0.5)) == 3.5);
    assert(isequal(subs(f, {x, y}, {[1, 2, 3], 1}), [0, 3, 8]));
    assert(isequal(subs([f; x], [x; y], [0; 0]), [0; 0]));
    y = 5; %#ok<NASGU>
    assert(isequal(subs(f), x^2 - 5));
    assert(strcmp(char(symvar([f, sym('b')])), '[b, x, y]'));
end

function test_derivatives_match_differences()
    v = sym('v', [3, 1]);
    f = @(v) [v(1)^3 * v(2) / (1 + v(3)^2); sqrt(v.' * v); sin(v(1)) * log(v(2)) + tan(v(3)); ...
              (diag([v; 2]) + v(1) * ones(4)) \ [v.^2; 1]];
    at = [0.5; 1.25; -0.75];
    J = double(subs(jacobian(f(v), v), v, at));
    for k = 1:3
        step = 1e-6 * ((1:3)' == k);
        assert_close(J(:, k), (f(at + step) - f(at - step)) / 2e-6, 1e-7);
    end
    g = v(1)^3 * v(2);
    assert(isequal(diff(g, v(1), 2), 6 * v(1) * v(2)) && isequal(diff(g, v(1), v(2)), 3 * v(1)^2));
    assert(isequal(hessian(g, v(1:2)), [6 * v(1) * v(2), 3 * v(1)^2; 3 * v(1)^2, 0]));
    assert(isequal(diff(sym('x')^2), 2 * sym('x')) && diff(g, v(3)) == 0);
end

function test_null_space_of_symbols()
    A = sym('a', [5, 7]);
    A(5, :) = A(1, :) + A(2, :);
    N = null(A);
    assert(isequal(size(N), [7, 3]) && isequal(A * N, zeros(5, 3)) && rank(A) == 4);
end

function test_coeffs()
    [x, y, a] = deal(sym('x'), sym('y'), sym('a'));
    f = (a * x + y)^2 - y^2 + 3 / a;
    [C, T] = coeffs(f, [x, y]);
    assert(isequal(T, [x^2, x * y, 1]) && isequal(C, [a^2, 2 * a, 3 / a]));
    assert(isequal(coeffs(2 * x^3 + 5), [5, 2]) && isequal(coeffs(2 * x^3 + 5, x, 'All'), [2, 0, 0, 5]));
    assert(isequal(polynomialDegree([f, y], [x, y]), [2, 1]));
    assert_error(@() coeffs(1 / x, x), 'rootsmith:sym:notPolynomial');
end

function test_conversions()
    [x, y] = deal(sym('x'), sym('y'));
    assert(isequal(str2sym('[x^2/3 - 1e2*y, sqrt(4)*2i; 0.1, 10^20 + 1]'), ...
                   [x^2 / 3 - 100 * y, 4i; 0.1, sym(10)^20 + 1]));
    assert_error(@() str2sym('disp(x)'), 'rootsmith:sym:unsupported', 'disp');
    assert(isequal(sym2poly(poly2sym([2, 0, -1], y)), [2, 0, -1]));
    [A, b] = equationsToMatrix([2 * x == y + 1, y - 3], [x, y]);
    assert(isequal(A, [2, -1; 0, 1]) && isequal(b, [1; 3]));
    assert_error(@() equationsToMatrix(x * y, [x, y]), 'rootsmith:sym:notLinear');
end
