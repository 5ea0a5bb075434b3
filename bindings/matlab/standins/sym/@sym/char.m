function text = char(x)
    % CHAR  The text of an expression, or of a matrix as [a, b; c, d].
    texts = render(codes(x), false);
    if isscalar(texts)
        text = texts{1};
    else
        rows = arrayfun(@(k) strjoin(texts(k, :), ', '), 1:size(texts, 1), 'UniformOutput', false);
        text = ['[', strjoin(rows, '; '), ']'];
    end
end
