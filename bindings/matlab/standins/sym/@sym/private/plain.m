function values = plain(values)
    % PLAIN  A list of arguments such as sizes or indices, with each sym as doubles.
    for k = find(cellfun('isclass', values, 'sym'))
        values{k} = double(values{k});
    end
end
