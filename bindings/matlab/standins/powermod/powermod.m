function result = powermod(base, exponent, modulus)
    % POWERMOD  mod(base .^ exponent, modulus), exactly. The result is sym if an argument is.
    symbolic = isa(base, 'sym') || isa(exponent, 'sym') || isa(modulus, 'sym');
    exponent = double(exponent);
    if any(exponent(:) ~= round(exponent(:)) | abs(exponent(:)) > flintmax())
        error('rootsmith:argument', 'An exponent must be an integer of at most 2^53.');
    end
    square = mod(sym(base).^sign(exponent), modulus);
    result = mod(square.^0, modulus);
    exponent = abs(exponent);
    while any(exponent(:))
        result = mod(result .* square.^mod(exponent, 2), modulus);
        square = mod(square.^2, modulus);
        exponent = floor(exponent / 2);
    end
    if ~symbolic
        result = double(result);
    end
end
