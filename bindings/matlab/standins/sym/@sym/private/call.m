function c = call(name, a)
    % CALL  Applies the function of that name to each entry, exactly where the result is rational.
    c = a;
    pending = true(size(a));
    numbers = is_number(a);
    switch name
        case 'abs'
            c(numbers) = combine('*', a(numbers), signs(a(numbers)));
            pending = ~numbers;
        case 'sqrt'
            [top, bottom] = split_fractions(a(numbers));
            roots = round(sqrt(abs(evaluate([top(:), bottom(:)]))));
            roots(roots >= 1e15) = 1;
            square = all(combine('-', combine('*', roots, roots), [top(:), bottom(:)]) == 0, 2);
            at = find(numbers);
            c(at(square)) = combine('/', roots(square, 1), roots(square, 2));
            pending(at(square)) = false;
        case {'sin', 'cos', 'tan', 'exp'}
            pending = a ~= 0;
            c(~pending) = feval(name, 0);
    end
    inner = reshape(a(pending), [], 1);
    c(pending) = nodes('add', 'f', inner, zeros(size(inner)), {name});
end
