function solver = load_solver(path)
    % LOAD_SOLVER  The rootsmith.Solver in a .solver file, or a new one from a .poly file.
    if isstring(path)
        path = char(path);
    end
    if ischar(path) && endsWith(path, '.poly')
        solver = rootsmith.generate(path);
    else
        solver = rootsmith.Solver(rootsmith_mex('load', path));
    end
end
