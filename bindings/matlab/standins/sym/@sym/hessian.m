function H = hessian(f, variables)
    if nargin < 2
        variables = symvar(f);
    end
    H = jacobian(gradient(f, variables), variables);
end
