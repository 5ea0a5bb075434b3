function [coefficients, exponents] = terms_of(code, variables)
    % TERMS_OF  The coefficients of one polynomial that are not zero, and their exponents, a row
    %   each, in rising lexicographic order.
    if ~isscalar(code)
        error('rootsmith:sym:size', 'This takes one polynomial, not %d.', numel(code));
    end
    require_symbols(variables);
    coefficients = code;
    exponents = zeros(1, 0);
    for variable = variables(:)'
        C = by_powers(coefficients, variable).';
        [power, term] = ind2sub(size(C), find(C(:)));
        coefficients = C(C ~= 0);
        exponents = [exponents(term, :), power - 1];
    end
    kept = ~is_zero(coefficients);
    coefficients = reshape(coefficients(kept), 1, []);
    exponents = exponents(kept, :);
end
