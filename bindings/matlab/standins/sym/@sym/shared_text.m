function [texts, shared] = shared_text(x)
    % SHARED_TEXT  The text of each entry, in which #k stands for the expression shared{k}.
    [texts, shared] = render(codes(x), true);
end
