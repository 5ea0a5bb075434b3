function assert_close(got, want, tolerance)
    % ASSERT_CLOSE  Arrays have one size and agree, by default to 1e-9 of the largest entry or of 1.
    if nargin < 3
        tolerance = 1e-9;
    end
    [got, want] = deal(double(got), double(want));
    assert(isequal(size(got), size(want)), 'The size is %s, not %s.', mat2str(size(got)), mat2str(size(want)));
    assert(all(abs(got(:) - want(:)) <= tolerance * max([1; abs(want(:))])), ...
           'Got %s, not %s.', mat2str(got(:, :), 12), mat2str(want(:, :), 12));
end
