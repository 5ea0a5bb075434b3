function S = skew(v)
    % SKEW  The matrix S with S * w = cross(v, w), of sym or numeric entries.
    if numel(v) ~= 3
        error('rootsmith:shape', 'skew takes 3 entries, not %d.', numel(v));
    end
    v = reshape(v, 1, 3);
    signed = [v, -v, 0];
    S = signed([7, 6, 2; 3, 7, 4; 5, 1, 7]);
end
