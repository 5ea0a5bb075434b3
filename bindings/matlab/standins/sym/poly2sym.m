function f = poly2sym(c, x)
    % POLY2SYM  The polynomial in x with the coefficients c, the highest power first.
    if nargin < 2
        x = sym('x');
    end
    f = reshape(c, 1, []) * x.^(numel(c) - 1:-1:0).';
end
