function best = nearest(name, candidates)
    % NEAREST  The candidate that the fewest edits turn the name into, case aside.
    [~, at] = min(cellfun(@(other) edits(lower(name), lower(other)), candidates));
    best = candidates{at};
end

function count = edits(a, b)
    steps = 0:numel(b);
    row = steps;
    for k = 1:numel(a)
        row = [k, min(row(2:end) + 1, row(1:end - 1) + (b ~= a(k)))];
        row = cummin(row - steps) + steps;
    end
    count = row(end);
end
