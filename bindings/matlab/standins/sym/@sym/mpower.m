function B = mpower(A, exponent)
    if isscalar(A) && isscalar(exponent)
        B = power(A, exponent);
        return
    end
    exponent = double(exponent);
    if ~isscalar(exponent) || exponent ~= round(exponent) || ~isfinite(exponent)
        error('rootsmith:sym:unsupported', 'The power of a matrix must be one integer.');
    end
    if exponent < 0
        A = inv(A);
    end
    B = sym(eye(size(A)));
    for bit = dec2bin(abs(exponent))
        B = B * B;
        if bit == '1'
            B = B * A;
        end
    end
end
