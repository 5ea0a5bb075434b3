function result = eq(a, b)
    % EQ  Logical values where both sides are numbers; otherwise equations.
    [a, b] = broadcast(codes(a), codes(b));
    if all(is_number([a(:); b(:)]))
        result = combine('-', a, b) == 0;
    else
        result = wrap(combine('=', a, b));
    end
end
