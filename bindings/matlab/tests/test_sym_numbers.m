function tests = test_sym_numbers()
    tests = localfunctions();
end

function test_products_past_2_to_the_53()
    p = 2147483629;
    assert(strcmp(char(sym(2)^64 + 1), '18446744073709551617'));
    assert(strcmp(char(prod(sym(1:25))), '15511210043330985984000000'));
    assert(mod(sym(p - 1) * (p - 1) * (p - 2), p) == p - 2);
    assert(isequal(mod(sym([p - 1, p - 2]) * [p - 3; p - 4], p), 11));
    assert(sym(2)^80 - (sym(2)^80 - 1) == 1);
    assert(strcmp(char(sym(intmax('int64'))), '9223372036854775807'));
    assert(isequal(powermod(sym([2, 3, p - 5]), p - 1, p), [1, 1, 1]));
    assert(isequal(powermod(3, [0, 4, -1], 7), [1, 4, 5]));
end

function test_fractions()
    assert(strcmp(char(sym([0.1, 1 / 3, -2.5, 1e-9, 123456.789])), ...
                  '[1/10, 1/3, -5/2, 1/1000000000, 123456789/1000]'));
    assert(strcmp(char(sym('6/4') + sym('0.5')), '2'));
    assert(strcmp(char([sym(pi / 2), sym(sqrt(2))^2, sqrt(sym(9) / 4)]), '[1/2*pi, 2, 3/2]'));
    values = randn(1, 20) .* 10.^(-10:9);
    assert(all(abs(double(sym(values)) - values) <= 4 * eps(values)));
    [top, bottom] = numden(sym([-6, 5]) ./ [4, 1]);
    assert(isequal(top, [-3, 5]) && isequal(bottom, [2, 1]));
    assert(isequal(mod(sym([1, -1]) / 3, 7), [5, 2]));
    halves = sym([-7, 7, 4]) / 2;
    for f = {@floor, @ceil, @fix, @round, @abs, @sign, @(x) rem(x, 3)}
        assert(isequal(double(f{1}(halves)), f{1}([-3.5, 3.5, 2])));
    end
    assert(gcd(sym(2)^70, 48) == 16);
end

function test_comparisons()
    big = sym(10)^30;
    assert(big + 1 > big && big >= big && -big < 1 / big && big <= big && big + 1 ~= big);
    assert(logical(big == sym('1e30')) && ~logical(sym(0)));
    values = sym([0, 3, 0, big]);
    assert(isequal(find(values), [2, 4]) && nnz(values) == 2 && any(values) && ~all(values));
    table = [10, 20, 30];
    assert(table(sym(2)) == 20 && isequal(sym(1):sym(3), 1:3));
    [sorted, from] = sort([big + 1, -2, big], 'descend');
    assert(isequal(sorted, [big + 1, big, -2]) && isequal(from, [1, 3, 2]));
    assert(max(sorted) == big + 1 && isequal(min(sorted, 0.5), [0.5, 0.5, -2]));
    assert(isequal(unique(sym([10, 9, 10])), [9, 10]));
end

function test_exact_linear_algebra()
    A = sym(randi(2^31, 5, 9));
    N = null(A);
    assert(isequal(A * N, zeros(5, 4)) && isequal(N(6:9, :), eye(4)) && rank(A) == 5);
    weights = sym([1; -2; 3; 4]) / 7;
    assert(isequal(N \ (N * weights), weights));
    H = 1 ./ sym((1:6) + (0:5)');
    assert(isequal(inv(H), invhilb(6)) && strcmp(char(det(H)), '1/186313420339200000'));
    assert(isequal(size(null(H)), [6, 0]) && isequal(null(sym(zeros(1, 2))), eye(2)));
    assert_error(@() sym([1; 1]) \ [1; 2], 'rootsmith:sym:division');
    assert_error(@() inv(sym(ones(2))), 'rootsmith:sym:division');
end
