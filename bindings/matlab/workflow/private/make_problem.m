function prob = make_problem(source)
    % MAKE_PROBLEM  The problem that a function handle returns, or the problem itself.
    prob = source;
    if isa(source, 'function_handle')
        rootsmith.internal.construction(func2str(source));
        forget = onCleanup(@() rootsmith.internal.construction(''));
        prob = source();
    end
    if ~isa(prob, 'problem')
        error('rootsmith:argument', 'A subclass of problem is needed here, not a %s.', class(prob));
    end
end
