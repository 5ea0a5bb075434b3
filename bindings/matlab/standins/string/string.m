function texts = string(value)
    % STRING  Stands in where there are no string arrays: gives a cell array of character rows,
    %   which char, cellstr, strjoin and strcmp take as they would strings.
    if ischar(value) || iscellstr(value)
        texts = cellstr(value);
    elseif islogical(value)
        texts = arrayfun(@mat2str, value, 'UniformOutput', false);
    elseif isnumeric(value)
        texts = arrayfun(@num2str, value, 'UniformOutput', false);
    else
        error('rootsmith:type', 'A %s cannot be converted to strings.', class(value));
    end
end
