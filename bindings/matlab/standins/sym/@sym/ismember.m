function [found, where] = ismember(a, b)
    texts = @(x) render(probe(codes(x), 1), false);
    [found, where] = ismember(texts(a), texts(b));
end
