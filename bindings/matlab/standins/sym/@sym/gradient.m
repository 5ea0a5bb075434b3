function g = gradient(f, varargin)
    g = jacobian(f, varargin{:}).';
end
