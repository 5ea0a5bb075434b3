function [A, B] = system_operands(system)
    % SYSTEM_OPERANDS  The matrices of a recorded A \ B.
    [~, left, right] = nodes('get', system);
    A = list_entries(left);
    A = reshape(A, sqrt(numel(A)), []);
    B = reshape(list_entries(right), size(A, 1), []);
end

function entries = list_entries(entries)
    [op, left, right] = nodes('get', entries);
    while any(op == ',')
        left(op ~= ',') = entries(op ~= ',');
        right(op ~= ',') = NaN;
        entries = reshape([left, right]', [], 1);
        entries = entries(~isnan(entries));
        [op, left, right] = nodes('get', entries);
    end
end
