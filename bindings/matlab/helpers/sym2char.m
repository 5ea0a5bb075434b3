function text = sym2char(x, brackets)
    % SYM2CHAR  A sym array as one text: 'a' for a scalar, and otherwise '[[a, b]; [c, d]]'.
    %   brackets may be '[]', '{}', '()' or ''. With any but the first, commas part the rows.
    if nargin < 2
        brackets = '[]';
    end
    texts = sym2charcell(x);
    if isscalar(texts)
        text = texts{1};
        return
    end
    enclose = @(inner) [brackets(1:end / 2), inner, brackets(end / 2 + 1:end)];
    rows = arrayfun(@(k) enclose(strjoin(texts(k, :), ', ')), 1:size(texts, 1), ...
                    'UniformOutput', false);
    separators = {', ', '; '};
    text = enclose(strjoin(rows, separators{1 + strcmp(brackets, '[]')}));
end
