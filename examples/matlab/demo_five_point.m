% Generates the five-point solver, and recovers an essential matrix with it.
solv = generate_solver(@prob_five_point, default_options());

[scene, truth] = vrl_rand_relpose_pinhole(5, {'NE'}, {'E'});
w = solver_prob_five_point(scene.NE);
gap = Inf;
for k = find(cellfun(@isreal, w))
    E = squeeze(sum([w{k}; 1] .* scene.NE, 1));
    gap = min(gap, subspace(E(:), truth.E(:)));
end
fprintf('%d roots; the nearest essential matrix is %.1e radians from the truth.\n', numel(w), gap);
