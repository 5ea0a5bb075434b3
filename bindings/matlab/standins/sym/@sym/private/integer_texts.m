function texts = integer_texts(values)
    % INTEGER_TEXTS  The digits of each integer. Adding 0 removes the sign of -0.
    texts = regexp(sprintf('%.0f ', values + 0), '\S+', 'match');
end
