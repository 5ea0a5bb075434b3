function code = from_fractions(texts)
    % FROM_FRACTIONS  The codes of numbers that are written out, such as '-12' or '2/3'.
    code = str2double(texts);
    long = ~(abs(code) < 1e15) | ~cellfun('isempty', regexp(texts, '[^-\d]', 'once'));
    code(long) = leaves('n', texts(long));
end
