function tests = test_paper()
    % The listings of the GAPS paper, which is read from ../shared where that exists.
    tests = localfunctions();
end

function listings = write_listings()
    paper = repository('..', 'shared', 'paper.tex');
    if ~isfile(paper)
        error('test:skip', 'there is no %s', paper);
    end
    listings = regexp(fileread(paper), 'begin{lstlisting}\[language=Matlab\]\n(.*?)\\end{lstlisting}', 'tokens');
    listings = [listings{:}];
    for text = {listings{1}, [listings{3:end}]}
        name = regexp(text{1}, 'classdef (\w+)', 'tokens', 'once');
        rootsmith.internal.write_text([name{1}, '.m'], text{1});
    end
    rehash();
end

function test_five_point_script()
    listings = write_listings();
    eval(listings{2});
    assert(solv.n_sol == 10 && solv.n_vars == 3 && solv.n_eqs == 10 && opt.optimize_coefficients);
    [in, out] = vrl_rand_relpose_pinhole(5, {'NE'}, {'w'});
    for name = {solv.name, ['solver_', solv.name]}
        w = feval(name{1}, in.NE);
        assert(isequal(size(w), [1, 10]) && min(cellfun(@(root) norm(root - out.w), w)) < 1e-9);
    end
end

function test_four_point_class()
    write_listings();
    solv = generate_solver(@prob_pc_relpose_4pra_sir2__example, default_options());
    in = solv.prob.rand_arg_rl();
    assert(solv.n_sol == 20 && numel(feval(solv.name, in.q, in.qq, in.s)) == 20);
    stats = benchmark_solver(str2func(['solver_', solv.name]), solv.prob, 200);
    assert(stats.failures == 0 && stats.res_median < -10 && max(stats.all_res) < 1e-4);
end
