function code = from_numeric(value)
    % FROM_NUMERIC  The codes of numbers. As in the toolbox, 0.1 is 1/10 and sqrt(2) is a root.
    if ~isreal(value)
        code = combine('+', from_numeric(real(value)), ...
                       combine('*', from_numeric(imag(value)), imaginary_unit()));
        return
    end
    code = full(double(value));
    hard = find(code ~= round(code) | abs(code) >= 1e15);
    if isempty(hard)
        return
    end
    [distinct, ~, which] = unique(full(value(hard)));
    converted = arrayfun(@from_scalar, distinct);
    code(hard) = converted(which);
end

function code = from_scalar(value)
    if isinteger(value)
        code = from_fractions({int2str_exactly(value)});
        return
    end
    value = double(value);
    if ~isfinite(value)
        error('rootsmith:sym:type', 'A sym cannot hold %g.', value);
    end
    if value == round(value)
        code = from_fractions({sprintf('%.0f', value)});
    elseif is_simple(value)
        code = simple_fraction(value);
    elseif str2double(sprintf('%.12g', value)) == value
        code = codes(sprintf('%.12g', value));
    elseif is_simple(value / pi)
        code = combine('*', simple_fraction(value / pi), leaves('c', {'pi'}));
    elseif is_simple(value^2)
        code = combine('*', sign(value), call('sqrt', simple_fraction(value^2)));
    else
        code = codes(sprintf('%.17g', value));
    end
end

function text = int2str_exactly(value)
    if value < 0
        text = sprintf('%d', value);
    else
        text = sprintf('%u', value);
    end
end

function yes = is_simple(value)
    [top, bottom] = rat(value, 1e-13 * abs(value));
    yes = abs(top * bottom) <= 1e10 && abs(top / bottom - value) <= 4 * eps(value);
end

function code = simple_fraction(value)
    [top, bottom] = rat(value, 1e-13 * abs(value));
    code = combine('/', top, bottom);
end
