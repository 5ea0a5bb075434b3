% Generates the four-point solver for real roots, benchmarks it, and solves a batch.
opt = default_options();
opt.eigen_solver = 'sturm';
solv = generate_solver(@prob_known_angle, opt);
stats = benchmark_solver(str2func(solv.name), solv, 50);

% As in RANSAC: many samples of four matches, which share one angle.
[scene, truth] = vrl_rand_relpose_pinhole(40, {'q', 'qq', 's'}, {'u'});
[~, order] = sort(rand(40, 100));
picks = order(1:4, :);
[roots, info] = solv.solver.solve(reshape(scene.q(:, picks), 3, 4, []), ...
                                  reshape(scene.qq(:, picks), 3, 4, []), scene.s);
gaps = min(sqrt(sum((roots.u - truth.u).^2, 1)), [], 2);
fprintf('%d of %d samples found the rotation, with %.1f real roots on average.\n', ...
        nnz(gaps < 1e-6), numel(gaps), mean(info.counts));
