function assert_roots(got, want, tolerance)
    % ASSERT_ROOTS  The roots, as columns or cells, are the columns of want in some order.
    if nargin < 3
        tolerance = 1e-8;
    end
    if iscell(got)
        got = cell2mat(cellfun(@(root) root(:), got(:)', 'UniformOutput', false));
    end
    assert(size(got, 2) == size(want, 2), 'There are %d roots, not %d.', size(got, 2), size(want, 2));
    for root = want
        [~, nearest] = min(sum(abs(got - root), 1));
        assert_close(got(:, nearest), root, tolerance);
        got(:, nearest) = [];
    end
end
