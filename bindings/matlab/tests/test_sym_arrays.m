function tests = test_sym_arrays()
    tests = localfunctions();
end

function test_names()
    assert(strcmp(char(sym('a%d%d', [2, 3])), '[a11, a12, a13; a21, a22, a23]'));
    assert(strcmp(char(sym('a', 2)), '[a1_1, a1_2; a2_1, a2_2]'));
    assert(strcmp(char(sym('x', [1, 2], 'real')), '[x1, x2]'));
    assert(strcmp(char(sym('p_1_%d', [2, 1])), '[p_1_1; p_1_2]'));
    assert(strcmp(char(sym('v%d%d', [2, 1])), '[v11; v21]'));
    block = sym('n%d%d%d', [4, 3, 2]);
    assert(strcmp(char(block(4, 2, end)), 'n422') && ndims(block) == 3 && length(block) == 4);
    assert(isequal(sym('a12'), subsref(sym('a%d%d', 2), substruct('()', {1, 2}))));
    assert_error(@() sym('a%d', [2, 2]), 'rootsmith:sym:name');
    assert_error(@() sym('x + 1'), 'rootsmith:sym:name');
end

function test_syms()
    syms x y real;
    syms('M', [2, 3]);
    syms v [3 1];
    assert(strcmp(char([x, y, M(2, 3), v(3)]), '[x, y, M2_3, v3]'));
end

function test_growing_and_deleting()
    x = sym('x');
    list = sym([]);
    list(end + 1) = x;
    list(end + 1) = 2;
    list(4:5) = [x; x^2];
    assert(strcmp(char(list), '[x, 2, 0, x, x^2]'));
    list([1, 3]) = [];
    assert(strcmp(char(list), '[2, x, x^2]'));
    fresh(2, :) = [x, 1];
    assert(strcmp(char(fresh), '[0, 0; x, 1]'));
    nested.field(2) = x;
    nested.field(end + 1) = 5;
    assert(strcmp(char(nested.field(2:end)), '[x, 5]'));
    assert(isempty(sym([])) && isequal(size(sym(zeros(0, 3))), [0, 3]));
end

function test_brackets_with_rows_of_numbers()
    x = sym('x');
    assert(strcmp(char([x, 0, 1; 0, x, 2; 0, 0, 1]), '[x, 0, 1; 0, x, 2; 0, 0, 1]'));
    assert(strcmp(char([[], sym([]), x; zeros(0, 2); 0.5]), '[x; 1/2]'));
end

function test_functions_agree_with_doubles()
    % Each function of symbols, with numbers put in afterwards, against the same on doubles.
    cases = {@(A, v) A * A.' - 2 * A + v, @(A, v) A' * v / 3, @(A, v) A.^2 ./ (v + 20), @(A, v) -A^3, ...
             @(A, v) A^-1, @(A, v) det(A), @(A, v) det([A, v; v.', 1]), @(A, v) trace(A), ...
             @(A, v) inv(A), @(A, v) A \ v, @(A, v) v.' / A, @(A, v) [A, v; v.', 1] \ [v, v.^2; 1, 0], ...
             @(A, v) kron(v, A), @(A, v) cross(v, A(:, 1)), @(A, v) cross(A, A.', 2), ...
             @(A, v) dot(v, A(1, :)), @(A, v) dot(A, A), @(A, v) norm(v), @(A, v) norm(A, 'fro')^2, ...
             @(A, v) sum(A), @(A, v) sum(A, 2), @(A, v) prod(v), @(A, v) mean(A, 2), @(A, v) cumsum(A, 2), ...
             @(A, v) diag(v), @(A, v) diag(A, 1), @(A, v) triu(A) + tril(A, -1).', @(A, v) blkdiag(A, 1, v), ...
             @(A, v) permute(cat(3, A, 2 * A), [3, 1, 2]), @(A, v) reshape(A, 1, []), @(A, v) repmat(v, 2, 2), ...
             @(A, v) fliplr(flipud(rot90(A))), @(A, v) circshift(v, 1), @(A, v) A(logical(eye(3))), ...
             @(A, v) sin(v) .* exp(v / 9) + cos(v) - abs(v), @(A, v) (v + 2i)' * v, ...
             @(A, v) real((v + 1i).^2) + imag(v * 3i), @(A, v) normc(A), @(A, v) normr(A), ...
             @(A, v) arrayfun(@(a) a^2, A), @(A, v) rref([A, v]), @(A, v) 2.^[1, 2] .\ v, @(A, v) A * pi, ...
             @(A, v) cumprod(v), @(A, v) toeplitz(v), @(A, v) linsolve(A, v), @(A, v) bsxfun(@times, A, v), ...
             @(A, v) A + ones(3, 'like', v), @(A, v) [isreal(v), isreal(1i * v)] * v(1:2)};
    [A, v] = deal(sym('a', 3), sym('v', [3, 1]));
    [A0, v0] = deal([2, -1, 5; 3, 7, -4; 1, 6, 9], [4; -3; 8]);
    for f = cases
        try
            assert_close(subs(f{1}(A, v), {A, v}, {A0, v0}), f{1}(A0, v0));
            assert_close(f{1}(sym(A0), sym(v0)), f{1}(A0, v0));
        catch failure
            error('test:case', '%s: %s', func2str(f{1}), failure.message);
        end
    end
end

function test_printed_text_evaluates_to_the_same()
    names = {sym('a'), sym('b'), sym(-3), sym(2) / 7};
    [a, b] = deal(1.25, -0.75); %#ok<ASGLU>
    values = {1.25, -0.75, -3, 2 / 7};
    operations = {@plus, @minus, @times, @(x, y) x / (y^2 + 1), @(x, ~) -x, @(x, ~) x^2, @(x, y) 1 / x - y};
    for step = 1:80
        [pick, f] = deal(randi(numel(names), 1, 2), operations{randi(numel(operations))});
        value = f(values{pick});
        if abs(value) > 1e-3 && abs(value) < 1e3
            [names{end + 1}, values{end + 1}] = deal(f(names{pick}), value); %#ok<AGROW>
            assert_close(eval(char(names{end})), value, 1e-7);
        end
    end
end

function test_cells_and_strings()
    p = sym('p%d', [2, 1]);
    named = cell2struct(num2cell([p(1) * p(2); 3]), cellstr(string(p)));
    assert(strcmp(char(named.p1), 'p1*p2') && named.p2 == 3);
    assert(isequal(arrayfun(@char, p, 'UniformOutput', false), {'p1'; 'p2'}));
    assert(isequal(cell2sym(mat2cell([p, p], [1, 1], 2)), [p, p]));
    assert(strcmp(strjoin(string(p.'), '+'), 'p1+p2'));
    assert(~isempty(strfind(evalc('p'), 'p2')));
end

function test_shared_expressions_are_printed_once()
    x = sym('x');
    for k = 1:60
        x = x * x + 1;
    end
    [text, shared] = shared_text(x);
    assert(numel([text{:}, shared{:}]) < 2000);
end

function test_wrong_use()
    A = sym('a', [2, 3]);
    assert_error(@() A * A, 'rootsmith:sym:size', '[2 3]');
    assert_error(@() A + [1, 2], 'rootsmith:sym:size');
    assert_error(@() det(A), 'rootsmith:sym:size');
    assert_error(@() A / 0, 'rootsmith:sym:division');
    assert_error(@() double(A), 'rootsmith:sym:notNumber');
    assert_error(@() mod(A, 7), 'rootsmith:sym:notNumber', 'a1_1');
    assert_error(@() sym(NaN), 'rootsmith:sym:type');
    assert_error(@() subs(A, A(1)^2, 1), 'rootsmith:sym:notSymbol');
    assert_error(@() char(sym(struct('code', -0.5))), 'rootsmith:sym:stale');
end
