function r = residues(values, p)
    % RESIDUES  Integers or fractions, numeric or sym, as doubles from 0 to p - 1.
    p = double(p);
    if isa(values, 'double') && isreal(values) && ...
       all(values(:) == round(values(:)) & abs(values(:)) < 1e15)
        r = mod(full(values), p);
        return
    end
    [top, bottom] = numden(sym(values));
    bottom = double(mod(bottom, p));
    if ~all(bottom(:))
        error('rootsmith:argument', 'A denominator is a multiple of the prime %d.', p);
    end
    inverse = reshape(rootsmith_mex('zp_inverse', p, bottom), size(bottom));
    r = double(mod(top .* inverse, p));
end
