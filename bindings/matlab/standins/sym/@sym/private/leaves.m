function code = leaves(op, texts)
    % LEAVES  Records a node without operands for each text.
    none = zeros(numel(texts), 1);
    code = reshape(nodes('add', op, none, none, texts(:)), size(texts));
end
