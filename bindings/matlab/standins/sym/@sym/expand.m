function f = expand(f, varargin)
    f = simplify(f);
end
