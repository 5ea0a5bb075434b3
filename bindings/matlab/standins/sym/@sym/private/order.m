function s = order(a, b)
    % ORDER  The sign of a - b, entry by entry.
    s = signs(combine('-', codes(a), codes(b)));
end
