function [top, bottom] = numden(x)
    % NUMDEN  Numerator and denominator of numbers. An expression stays whole, over 1: the library
    %   clears the denominators of an equation itself.
    [top, bottom] = split_fractions(codes(x));
    top = wrap(top);
    bottom = wrap(bottom);
end
