% Passes a config to a problem class, and names the solver.
config = struct('size', 4, 'rand_seed', 7);
solv = generate_solver(@() prob_linear(config), struct('solver_name', 'solve_four'));

x = solve_four(magic(4) + eye(4), [1; 2; 3; 4]);
disp(x{1});
