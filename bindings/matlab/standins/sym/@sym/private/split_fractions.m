function [top, bottom] = split_fractions(code)
    % SPLIT_FRACTIONS  Numerators and denominators of numbers. Any other entry is over 1.
    top = code;
    bottom = ones(size(code));
    at = is_number(code) & code ~= round(code);
    texts = fractions(code(at));
    top(at) = from_fractions(regexprep(texts, '/.*', ''));
    bottom(at) = from_fractions(regexprep(regexprep(texts, '^[^/]+$', '1'), '.*/', ''));
end
