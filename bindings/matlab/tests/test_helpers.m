function tests = test_helpers()
    tests = localfunctions();
end

function test_inverses_and_fractions()
    for p = [7, 30097, 2147483629]
        a = [1, 2, p - 1; -3, 5 * p + 4, 6];
        assert(isequal(mod(a .* zp_inv(a, p), p), ones(2, 3)));
        assert(isequal(mod(zp_eval_rational(sym([2, -1]) / 3, p) * 3, p), [2, p - 1]));
        assert(mod(zp_eval_rational(0.25, p) * 4, p) == 1);
    end
    assert(zp_inv(sym(7)^30 + 3, 7) == 5 && isequal(zp_inv_table(7), [1, 4, 5, 2, 3, 6]));
    assert_error(@() zp_inv(3, 8), 'rootsmith:argument');
    assert_error(@() zp_eval_rational(sym(1) / 7, 7), 'rootsmith:argument', 'multiple of the prime');
end

function test_square_roots()
    for p = [17, 19]
        for n = 0:p - 1
            assert(isequal(zp_sqrt(n, p)', find(mod((0:p - 1)'.^2, p) == n) - 1) || ...
                   (isempty(zp_sqrt(n, p)) && ~any(mod((0:p - 1).^2, p) == n)));
        end
    end
    assert(isa(zp_sqrt(sym(4), 30097), 'sym'));
end

function test_rref_and_null()
    p = 30097;
    A = [0, 0, 0, 0; 0, 2, 4, 1; 0, 4, 8, 2; 0, 1, 2, p + 7];
    [R, pivots, rows] = zp_rref(A, p);
    assert(isequal(R, [0, 1, 2, 0; 0, 0, 0, 1; zeros(2, 4)]) && isequal(pivots, [2, 4]));
    assert(isequal(rows, [2, 4, 1, 3]) && isa(zp_rref(sym(A), p), 'sym'));
    N = zp_null(A, p);
    [~, independent] = zp_rref(N, p);
    assert(isequal(mod(A * N, p), zeros(4, 2)) && numel(independent) == 2);
end

function test_units_and_rotations()
    for p = [30097, 2147483629]
        q = zp_rand_unit(4, p);
        R = zp_quat2dcm(q, p);
        assert(isequal(size(q), [4, 1]) && isequal(mod(R * R.', p), eye(3)) && mod(det(R), p) == 1);
        assert(mod(sum(zp_normr(5 * q.', p).^2), p) == 1 && ~isequal(q, zp_rand_unit(4, p)));
    end
    assert_error(@() zp_quat2dcm([1, 1, 0, 0], 7), 'rootsmith:argument');
    assert_error(@() zp_normr([1, 1, 1], 7), 'rootsmith:argument');
    assert_close(sym_quat2dcm([1, 0, 0, 1] / sqrt(2)), [0, 1, 0; -1, 0, 0; 0, 0, 1]);
    [a, b] = deal(randn(4, 1), randn(4, 1));
    assert_close(skew(a(1:3)) * b(1:3), cross(a(1:3), b(1:3)));
    assert_close(hami2lmat(a) * b, hami2rmat(b) * a);
    assert_close(hami2lmat([1, 0, 0, 0]) * [0; 1; 0; 0], [0; 0; 1; 0]);
end

function test_scenes()
    p = 30097;
    names = {'q', 'qq', 'Q', 'QQ', 'R', 't', 'E', 'quat', 's', 'u', 'v', 'tau', 'NE'};
    [exact, planted] = vzp_rand_relpose_pinhole(5, p, names, {'w'});
    assert(isequal(fieldnames(exact)', names) && ~any(mod(scene_gaps(exact, planted.w), p)));
    [inexact, planted] = vrl_rand_relpose_pinhole(5, names, {'w'});
    assert(norm(scene_gaps(inexact, planted.w)) < 1e-10);
    assert_error(@() vrl_rand_relpose_pinhole(5, {'F'}, {}), 'rootsmith:argument', 'F');
end

function gaps = scene_gaps(s, w)
    E = reshape(sum([w; 1] .* s.NE, 1), 9, 1);
    gaps = {s.R * s.Q + s.t - s.QQ, diag(s.qq.' * s.E * s.q), s.E - skew(s.t) * s.R, s.quat - [s.s; s.u], ...
            s.v * s.s - s.u, s.tau - 4 * s.s^2 + 1, E * s.E(1) - s.E(:) * E(1), s.R * s.R.' - eye(3)};
    gaps = cellfun(@(gap) gap(:), gaps, 'UniformOutput', false);
    gaps = vertcat(gaps{:});
end

function test_structs_and_text()
    merged = catstruct(struct([]), struct('b', 1, 'a', {{2}}), struct(), struct('b', 3));
    assert(isequal(struct2cell(merged), {3; {2}}));
    assert(isequal(fieldnames(catstruct(merged, 'sorted')), {'a'; 'b'}));
    A = sym('a%d%d', 2);
    assert(isequal(sym2charcell(A), {'a11', 'a12'; 'a21', 'a22'}) && strcmp(sym2char(A(1)), 'a11'));
    assert(strcmp(sym2char(A), '[[a11, a12]; [a21, a22]]') && strcmp(sym2char(A, ''), 'a11, a12, a21, a22'));
    assert(isequal(problem.unpack_pars(struct('x', A(1, :)), struct('x', [4, 5])), struct('a11', 4, 'a12', 5)));
end
