% The generator halves the eigenproblem by a sign symmetry, and still returns all four roots.
solv = generate_solver(@prob_centred_conics, default_options());
fprintf('%d roots from an action matrix of order %d.\n', solv.n_sol, numel(solv.basis));

C = [[1; 0; 1] / 13, [1; 0; 2] / 22];
points = solver_prob_centred_conics(C);
disp([points{:}]);

half = generate_solver(@prob_centred_conics, struct('one_per_orbit', true, 'write_to_file', false));
representatives = half.solve(C);
disp([representatives{:}]);
