function [A, b] = equationsToMatrix(equations, variables)
    % EQUATIONSTOMATRIX  A and b with A * variables = b, for linear equations.
    code = reshape(codes(equations), [], 1);
    f = wrap(differences(code));
    if nargin < 2
        variables = symvar(f);
    end
    variables = reshape(sym(variables), [], 1);
    origin = zeros(size(variables));
    A = subs(jacobian(f, variables), variables, origin);
    b = -subs(f, variables, origin);
    if ~isequal(A * variables - b, f)
        error('rootsmith:sym:notLinear', 'The equations are not linear in %s.', char(variables.'));
    end
end
