function [a, b] = broadcast(a, b)
    % BROADCAST  Expands two arrays to their common size.
    try
        common = zeros(size(a)) + zeros(size(b));
    catch
        error('rootsmith:sym:size', 'Arrays of sizes %s and %s do not match.', ...
              mat2str(size(a)), mat2str(size(b)));
    end
    a = a + common;
    b = b + common;
end
