function c = combine(op, a, b)
    % COMBINE  Applies a binary operation entry by entry: numbers are computed, the rest recorded.
    [a, b] = broadcast(a, b);
    shape = size(a);
    a = a(:);
    b = b(:);
    [c, name, left, right, zero] = in_doubles(op, a, b);
    done = a == round(a) & b == round(b) & c == round(c) & abs(c) < 1e15;
    c(left) = a(left);
    c(right) = b(right);
    c(zero) = 0;
    rest = find(~(done | left | right | zero));
    if ~isempty(rest) && ~isempty(name)
        numbers = is_number(a(rest)) & is_number(b(rest)) & (op ~= '^' | b(rest) == round(b(rest)));
        if any(numbers)
            c(rest(numbers)) = exact(name, a(rest(numbers)), b(rest(numbers)));
            rest = rest(~numbers);
        end
    end
    if ~isempty(rest)
        c(rest) = nodes('add', op, a(rest), b(rest));
    end
    c = reshape(c, shape);
end

function [c, name, left, right, zero] = in_doubles(op, a, b)
    % The result if both are small integers, the library's name for the operation, and the
    % entries whose result is the left operand, the right one, or zero.
    left = false(size(a));
    right = left;
    zero = left;
    switch op
        case '+'
            [c, name, left, right] = deal(a + b, 'add', b == 0, a == 0);
        case '-'
            [c, name, left, zero] = deal(a - b, 'subtract', b == 0, a == b);
        case '*'
            [c, name, left, right, zero] = deal(a .* b, 'multiply', b == 1, a == 1, ~a | ~b);
        case '/'
            if ~all(b)
                error('rootsmith:sym:division', 'Division by zero.');
            end
            [c, name, left, zero] = deal(a ./ b, 'divide', b == 1, a == 0);
        case '^'
            [c, name, left] = deal(NaN(size(a)), 'power', b == 1);
            whole = a == round(a) & b == round(b) & b >= 0;
            c(whole) = a(whole).^b(whole);
            left = left | a == 1;
        otherwise
            [c, name] = deal(NaN(size(a)), '');
    end
end
