function texts = fractions(code)
    % FRACTIONS  Writes out numbers, as a column of texts such as '-12' or '2/3'.
    [op, ~, ~, ~, texts] = nodes('get', code(:));
    if any(op ~= 'i' & op ~= 'n')
        error('rootsmith:sym:notNumber', 'This needs integers or fractions, but was given %s.', ...
              char(wrap(code(find(op ~= 'i' & op ~= 'n', 1)))));
    end
    texts(op == 'i') = integer_texts(code(op == 'i'));
end
