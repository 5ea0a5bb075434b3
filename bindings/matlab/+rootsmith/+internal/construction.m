function text = construction(text)
    % CONSTRUCTION  The text of the function handle that is making a problem, or ''.
    persistent current
    if nargin > 0
        current = text;
    end
    text = char(current);
end
