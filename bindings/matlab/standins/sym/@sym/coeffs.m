function [C, T] = coeffs(f, varargin)
    % COEFFS  coeffs(f), coeffs(f, variables), or coeffs(f, x, 'All') with the zeros too.
    %   As in the toolbox, the highest term is first unless only C is asked for.
    with_zeros = cellfun(@(word) ischar(word) && strcmpi(word, 'All'), varargin);
    given = [varargin(~with_zeros), {symvar(f)}];
    variables = reshape(codes(given{1}), 1, []);
    [C, exponents] = terms_of(codes(f), variables);
    if any(with_zeros)
        if ~isscalar(variables)
            error('rootsmith:sym:unsupported', 'coeffs takes ''All'' with one variable only.');
        end
        C = accumarray(exponents + 1, C(:))';
        exponents = (0:numel(C) - 1)';
    end
    if nargout > 1 || any(with_zeros)
        C = fliplr(C);
        T = wrap(total('*', raise(variables, flipud(exponents)), 2)');
    end
    C = wrap(C);
end
