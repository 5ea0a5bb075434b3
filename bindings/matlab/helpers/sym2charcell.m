function texts = sym2charcell(x)
    % SYM2CHARCELL  The text of each entry of a sym array, in a cell array of its shape.
    texts = cell(size(x));
    if ~isempty(texts)
        texts(:) = cellstr(string(x));
    end
end
