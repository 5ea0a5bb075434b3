function [distinct, first, which] = unique(x, varargin)
    % UNIQUE  The entries that differ, in the order of their text.
    code = codes(x);
    texts = render(code, false);
    values = render(probe(code, 1), false);
    [~, first, which] = unique(values(:), 'first');
    if any(strcmp(varargin, 'stable'))
        [~, sorted] = sort(first);
    elseif all(is_number(code(:)))
        [~, sorted] = sort(evaluate(code(first)));
    else
        [~, sorted] = sort(texts(first));
    end
    first = first(sorted);
    [~, which] = ismember(which, sorted);
    distinct = wrap(code(first));
end
