function J = jacobian(f, variables)
    if nargin < 2
        variables = symvar(f);
    end
    J = wrap(derivatives(codes(f), codes(variables)));
end
