function f = simplifyFraction(f, varargin)
    f = simplify(f);
end
