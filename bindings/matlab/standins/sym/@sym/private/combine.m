function c = combine(op, a, b)
    % COMBINE  Applies a binary operation entry by entry: numbers are computed, the rest recorded.
    if ~isscalar(a) || ~isscalar(b)
        [a, b] = broadcast(a, b);
    end
    shape = size(a);
    a = a(:);
    b = b(:);
    [c, trivial] = identities(op, a, b);
    numbers = ~trivial & is_number(a) & is_number(b) & any(op == '+-*/^') & (op ~= '^' | b == round(b));
    if any(numbers)
        c(numbers) = compute(op, a(numbers), b(numbers));
    end
    rest = ~(trivial | numbers);
    if any(rest)
        c(rest) = nodes('add', op, a(rest), b(rest));
    end
    c = reshape(c, shape);
end

function [c, trivial] = identities(op, a, b)
    % The entries whose result is one of the operands, or zero.
    left = false;
    right = false;
    zero = false(size(a));
    switch op
        case '+'
            left = b == 0;
            right = a == 0;
        case '-'
            left = b == 0;
            zero = a == b;
        case '*'
            left = b == 1;
            right = a == 1;
            zero = a == 0 | b == 0;
        case '/'
            if ~all(b)
                error('rootsmith:sym:division', 'Division by zero.');
            end
            left = b == 1 | a == 0;
        case '^'
            left = b == 1 | a == 1;
    end
    trivial = left | right | zero;
    c = a .* left + b .* (right & ~left);
end

function c = compute(op, a, b)
    % In doubles where that is exact, and otherwise in the library.
    operations = {@plus, @minus, @times, @rdivide, @power};
    names = {'add', 'subtract', 'multiply', 'divide', 'power'};
    which = op == '+-*/^';
    c = real(feval(operations{which}, a, b));
    long = ~(a == round(a) & b == round(b) & c == round(c) & abs(c) < 1e15) | (op == '^' & b < 0);
    if any(long)
        c(long) = exact(names{which}, a(long), b(long));
    end
end
